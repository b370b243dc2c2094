/** What a report is made of. */
import type { TopLevelSpec } from "vega-lite";
import type { Table } from "./table.js";

export interface Section {
  /** Names its files. */
  name: string;
  title: string;
  /** How to read it. */
  note: string;
  figure?: TopLevelSpec;
  table?: Table;
}

export interface Chapter {
  title: string;
  /** Begins the names of its sections' files. */
  prefix: string;
  /** In plain sentences, for the top of the page. */
  findings?: string[];
  sections: Section[];
}
