package dev.waybill.cli;

import java.util.concurrent.Callable;

/** A picocli command that returns its exit status. They are found through {@link java.util.ServiceLoader}. */
public interface Subcommand extends Callable<Integer> {}
