/** The canonical SKU mapping API: mappings, bundles, import, export and change notices. */
package dev.waybill.catalog.mapping;
