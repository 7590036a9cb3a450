package dev.waybill.outbox;

import java.time.Instant;

/**
 * One request that an attempt made, and its reply, with no secrets in either.
 *
 * @param line its method and path
 * @param status 0 if no reply came
 */
public record LoggedCall(Instant at, String lane, String line, String request, int status, String reply) {}
