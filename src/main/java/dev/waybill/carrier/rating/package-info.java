/** What the carriers' rate calls have in common: addresses as they want them, and the reasons for giving no price. */
package dev.waybill.carrier.rating;
