/** Those who asked to be told of events, by signed webhook or by email. */
package dev.waybill.subscriber;
