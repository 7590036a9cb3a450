/** Shopify's GraphQL Admin API. The operations are in {@code shopify.graphql}. */
package dev.waybill.store.shopify;
