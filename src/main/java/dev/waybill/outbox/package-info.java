/**
 * Durable work. A piece of work is a row written in the transaction that causes it. A lane's worker claims it under a
 * lease and hands it to the route that starts with {@code from: outbox:<lane>/<task>}. It ends done, due again at a
 * known time, or as a dead letter.
 */
package dev.waybill.outbox;
