/** Checks that each stage comes after one that provides what it requires. */
import { InputError, UsageError } from "../../../data/errors/errors.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { IsProvided } from "../../shared/contract/trainer.js";
import type { Attribute, AttributeScope } from "../../shared/instance/attribute.js";

export class ProvidedAttributes {
  private readonly scopes = new Map<string, AttributeScope>();

  readonly has: IsProvided = ({ name }) => this.scopes.has(name);

  /** Throws if an attribute that the stage requires is not provided yet, or if the stage declares one with another scope. */
  check(stage: Stage, alsoRequired: readonly Attribute[] = []): void {
    const { provides = [], requires = [], uses = [] } = stage;
    const lacking = [...requires, ...alsoRequired].find((attribute) => !this.has(attribute));
    if (lacking)
      throw new InputError(
        `the stage "${stage.name}" requires the attribute "${lacking.name}", and no stage before it provides that`,
      );
    for (const { name, scope } of [...provides, ...requires, ...uses]) {
      const provided = this.scopes.get(name) ?? scope;
      if (provided !== scope)
        throw new UsageError(
          `the stage "${stage.name}" declares "${name}" as a ${scope} attribute, but an earlier stage provides it as a ${provided} attribute; rename one of them`,
        );
    }
  }

  add(attributes: readonly Attribute[] = []): void {
    for (const { name, scope } of attributes) this.scopes.set(name, scope);
  }
}
