/** A provider whose flow is a team's own YAML route. */
package dev.waybill.provider.custom;
