/** A team's own code around the flow, as Spring beans or as routes from {@code hook:} endpoints. */
package dev.waybill.hook;
