package dev.recut.ops.tools.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A Java process with this one's class path, a folder of its own and a temporary folder inside that. */
public final class ChildProcess implements AutoCloseable {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final String TEMPORARY = "tmp";

    private final Path folder;
    private final List<String> command;
    private final Thread hook = new Thread(this::kill, "child");
    private volatile Process process;
    private long printedBefore;

    /** Starts it. It ends at the latest when this process does, unless that is killed outright. */
    public ChildProcess(Path folder, Class<?> main, String... arguments) throws IOException {
        this(folder, System.getProperty("java.class.path"), main.getName(), List.of(arguments));
    }

    /** One that has the launcher's options for the optimising compiler, as a server does. */
    public static ChildProcess optimising(Path folder, Class<?> main, String... arguments) throws IOException {
        return optimising(List.of(JAVA), folder, main, arguments);
    }

    /** The same, but it keeps to a core, by Linux's {@code taskset}. */
    public static ChildProcess onCore(int core, Path folder, Class<?> main, String... arguments) throws IOException {
        return optimising(List.of("taskset", "-c", Integer.toString(core), JAVA), folder, main, arguments);
    }

    private static ChildProcess optimising(List<String> start, Path folder, Class<?> main, String... arguments)
            throws IOException {
        List<String> java = new ArrayList<>(start);
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.matches("-XX:.*(Inline|HugePages).*"))
                .forEach(java::add);
        return new ChildProcess(
                folder, java, System.getProperty("java.class.path"), main.getName(), List.of(arguments));
    }

    /** With another class path, such as an earlier release's. */
    ChildProcess(Path folder, String classPath, String main, List<String> arguments) throws IOException {
        // These processes are short-lived and many, so they are set to start quickly.
        this(folder, List.of(JAVA, "-XX:TieredStopAtLevel=1"), classPath, main, arguments);
    }

    /** One that an installation's launcher starts, with the options that a user's process has. */
    public static ChildProcess launched(Path launcher, Path folder, List<String> arguments) throws IOException {
        return new ChildProcess(
                Files.createDirectories(folder),
                Stream.concat(Stream.of(launcher.toString()), arguments.stream())
                        .toList());
    }

    private ChildProcess(Path folder, List<String> java, String classPath, String main, List<String> arguments)
            throws IOException {
        this(folder, javaCommand(folder, java, classPath, main, arguments));
    }

    private ChildProcess(Path folder, List<String> command) throws IOException {
        this.folder = folder;
        this.command = command;
        process = launch();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private static List<String> javaCommand(
            Path folder, List<String> java, String classPath, String main, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(java);
        command.addAll(List.of(
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve(TEMPORARY))));
        String nativeLibraries = System.getProperty("recut.native.dir");
        if (nativeLibraries != null) {
            command.add("-Drecut.native.dir=" + nativeLibraries);
        }
        command.addAll(List.of("-cp", classPath, main));
        command.addAll(arguments);
        return command;
    }

    private Process launch() throws IOException {
        printedBefore = output().toFile().length();
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(output().toFile()));
        // The caller's settings could point a child at a real installation.
        builder.environment().keySet().removeIf(name -> name.startsWith("RECUT_") && !name.equals("RECUT_LOG_LEVEL"));
        return builder.start();
    }

    private Path output() {
        return folder.resolve("output.log");
    }

    /** Whether it has printed this since its latest start. */
    public boolean hasPrinted(String text) {
        return printed().contains(text);
    }

    public String printed() {
        try (InputStream printed = Files.newInputStream(output())) {
            printed.skipNBytes(printedBefore);
            return new String(printed.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public Path folder() {
        return folder;
    }

    public Path temporaryFolder() {
        return folder.resolve(TEMPORARY);
    }

    /** Waits for its end, and returns its exit status. */
    public int await() throws InterruptedException {
        return process.waitFor();
    }

    public Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** SIGKILL. */
    public void kill() {
        // The id of one that has ended may be another's by now, which onExit would wait for.
        if (process.isAlive()) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** SIGTERM, which has the effect of Ctrl-C. Returns the exit status. */
    public int stop() throws InterruptedException {
        process.destroy();
        return await();
    }

    /** Starts it again once it has ended. */
    public void restart() throws IOException {
        process = launch();
    }

    /** Sends a signal that Java cannot, such as STOP. */
    public void signal(String name) throws IOException, InterruptedException {
        if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("Could not send SIG" + name + " to the process in " + folder + ".");
        }
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has nothing left to do.
        }
    }
}
