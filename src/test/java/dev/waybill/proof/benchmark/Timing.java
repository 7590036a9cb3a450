package dev.waybill.proof.benchmark;

import java.time.Duration;

record Timing(Duration warmUp, Duration turn) {}
