/** Holds this build to what a release promised: its stored data, its route files and its Java types. */
package dev.waybill.release;
