/**
 * What every part of the audit shares: the differences that it has found, and the progress of each run. The
 * comparisons themselves are beside what they compare, in {@code order} and {@code storefront}.
 */
package dev.waybill.audit;
