/**
 * Stand-ins for Waybill's partners, used by the demo and the tests: {@link dev.waybill.sandbox.ShipBobSandbox}, {@link
 * dev.waybill.sandbox.SupplierSandbox} and {@link dev.waybill.sandbox.StoreSandbox}.
 *
 * <p>Each speaks its real protocol on a free loopback port and can be told to fail. They share no code with the
 * service, so that a mistake on one side cannot hide behind the same mistake on the other.
 */
package dev.waybill.sandbox;
