/** What the connectors of real stores share: webhooks as hints, reading orders back, catching up, and recording parcels once. */
package dev.waybill.storefront;
