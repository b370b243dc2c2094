/** Importing the library adds checks to the methods of its classes. No test may depend on whether an earlier file did so. */
import "../index.js";
