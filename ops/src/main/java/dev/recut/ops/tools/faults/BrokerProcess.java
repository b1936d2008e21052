package dev.recut.ops.tools.faults;

import dev.recut.ops.runtime.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The embedded broker as a process of its own, so that it can be killed alone. Arguments: folder, port, and settings as NAME=VALUE. */
public final class BrokerProcess {
    static final String READY = "The broker is up.";

    private BrokerProcess() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        System.setProperty("recut.log.file", folder.resolve("recut.log").toString());
        EmbeddedBroker.start(
                folder.resolve("kafka"),
                Integer.parseInt(arguments[1]),
                Stream.of(arguments)
                        .skip(2)
                        .map(setting -> setting.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        System.out.println(READY);
        Thread.currentThread().join();
    }
}
