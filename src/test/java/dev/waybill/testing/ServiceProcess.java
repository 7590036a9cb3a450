package dev.waybill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server in a process of its own, so that it can be killed or frozen. */
public final class ServiceProcess implements AutoCloseable {

    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Pattern LISTENING = Pattern.compile("listening on port (\\d+)");

    private final Process process;
    private final Path log;

    public ServiceProcess(ProcessBuilder command, Path logFolder) throws IOException {
        log = Files.createTempFile(logFolder, "serve", ".log");
        command.environment().put("LOGGING_LEVEL_DEV_WAYBILL_CLI", "info");
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /** A main class from the tests' own class path. */
    public static ProcessBuilder java(Class<?> main, String... arguments) {
        ProcessBuilder java = new ProcessBuilder(
                JAVA, "@bin/java.options", "-cp", System.getProperty("java.class.path"), main.getName());
        java.command().addAll(List.of(arguments));
        return java;
    }

    /** {@code ./waybill serve}, which runs the packaged jar. */
    public static ServiceProcess launch(Path configuration, String javaOptions) throws IOException {
        ProcessBuilder launcher = new ProcessBuilder("./waybill", "serve", "--config", configuration.toString());
        launcher.environment().merge("JAVA_OPTS", javaOptions, (own, more) -> own + " " + more);
        return new ServiceProcess(launcher, configuration.getParent());
    }

    public int awaitPort() throws IOException {
        Rig.soon()
                .atMost(Duration.ofMinutes(3))
                .until(() -> !process.isAlive() || LISTENING.matcher(log()).find());
        Matcher listening = LISTENING.matcher(log());
        assertThat(listening.find()).as(log()).isTrue();
        return Integer.parseInt(listening.group(1));
    }

    public String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    public void signal(String name) throws IOException {
        signal(process.pid(), name);
    }

    public static void signal(long pid, String name) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start();
        assertThat(kill.onExit().join().exitValue()).isZero();
    }

    /** SIGTERM. */
    public CompletableFuture<Process> stop() {
        process.destroy();
        return process.onExit();
    }

    /** SIGKILL: no shutdown hook runs. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
