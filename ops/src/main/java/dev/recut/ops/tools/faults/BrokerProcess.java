package dev.recut.ops.tools.faults;

import dev.recut.ops.runtime.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;

/** The embedded broker as a process of its own, so that it can be killed alone. Arguments: folder and port. */
public final class BrokerProcess {
    private BrokerProcess() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        System.setProperty("recut.log.file", folder.resolve("recut.log").toString());
        EmbeddedBroker.start(folder.resolve("kafka"), Integer.parseInt(arguments[1]));
        Thread.currentThread().join();
    }
}
