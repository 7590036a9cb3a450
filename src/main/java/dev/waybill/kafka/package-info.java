/** Orders from a Kafka topic, and events to one. */
package dev.waybill.kafka;
