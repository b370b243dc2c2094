/** The build replaces this with a bundle of the command line that has `parse` as its only command. */
import "./command-line.js";
