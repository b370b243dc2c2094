/** What a report is made of. */
import type { TopLevelSpec } from "vega-lite";
import type { Table } from "./table.js";

export interface Section {
  /** The name of the section's files. */
  name: string;
  title: string;
  /** A note on how to read the section. */
  note: string;
  figure?: TopLevelSpec;
  table?: Table;
}

export interface Chapter {
  title: string;
  /** The prefix of the names of the sections' files. */
  prefix: string;
  /** The findings in plain sentences, for the top of the page. */
  findings?: string[];
  sections: Section[];
}
