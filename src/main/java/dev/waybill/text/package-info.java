/** Small text helpers that several capabilities need to agree on. */
package dev.waybill.text;
