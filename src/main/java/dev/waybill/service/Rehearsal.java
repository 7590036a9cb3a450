package dev.waybill.service;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** @param scratch where to keep data in place of the configured storage; null when running for real */
record Rehearsal(@Nullable Path scratch) {}
