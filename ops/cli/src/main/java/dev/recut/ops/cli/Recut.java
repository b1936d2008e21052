package dev.recut.ops.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;

/** The root command. Exit status: 0 done, 1 failed, 2 bad input or usage. */
@Command(
        name = "recut",
        description = "Keeps a cutting plan true while orders, stock and the shop floor change.",
        mixinStandardHelpOptions = true,
        versionProvider = Recut.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Start with `recut demo`. `recut COMMAND --help` explains a command."})
public final class Recut {
    private static final List<String> COMMANDS = List.of(
            "demo",
            "solve",
            "up",
            "send",
            "undo",
            "plan",
            "pin",
            "unpin",
            "reserve",
            "lot",
            "project",
            "purchases",
            "find",
            "watch",
            "claim",
            "complete",
            "release",
            "reverse",
            "hand-over",
            "spoil",
            "user",
            "audit",
            "replay",
            "restore",
            "completion");

    private Recut() {}

    public static void main(String[] arguments) {
        main(new Recut(), arguments);
    }

    /** Runs a command of this root, or of another that stands in for it, and ends the process. */
    public static void main(Object root, String[] arguments) {
        // Else picocli searches every jar for Groovy, and loads the JDBC classes.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        var out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)), true);
        var err = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
        Interruption.exit(run(root, out, err, System.getenv(), arguments));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, Map<String, String> environment, String... arguments) {
        return run(new Recut(), out, err, environment, arguments);
    }

    public static int run(
            Object root, PrintWriter out, PrintWriter err, Map<String, String> environment, String... arguments) {
        var line = new CommandLine(root);
        if (root instanceof Recut) {
            // Reading a command's annotations loads its libraries, so only the command that runs is added.
            boolean single =
                    arguments.length > 0 && COMMANDS.contains(arguments[0]) && !arguments[0].equals("completion");
            (single ? List.of(arguments[0]) : COMMANDS).forEach(name -> line.addSubcommand(name, command(name)));
        }
        addHelp(line);
        Settings.offer(line, environment);
        int status = line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .registerConverter(Duration.class, Durations::parse)
                .setParameterExceptionHandler(Failures::misuse)
                .setExecutionExceptionHandler(Failures::failure)
                .execute(arguments);
        if (out.checkError() && status == 0) {
            err.println("recut: could not write to standard output.");
            status = 1;
        }
        err.flush();
        return status;
    }

    private static Object command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "demo" -> new DemoCommand();
            case "up" -> new UpCommand();
            case "send" -> new SendCommand();
            case "undo" -> new UndoCommand();
            case "plan" -> new PlanCommand();
            case "pin" -> new PlannerCommands.Pin();
            case "unpin" -> new PlannerCommands.Unpin();
            case "reserve" -> new PlannerCommands.Reserve();
            case "lot" -> new LotCommand();
            case "project" -> new ProjectCommand();
            case "purchases" -> new PurchasesCommand();
            case "find" -> new FindCommand();
            case "watch" -> new WatchCommand();
            case "claim" -> new FloorCommands.ClaimJob();
            case "complete" -> new CompleteCommand();
            case "hand-over" -> new FloorCommands.HandOver();
            case "spoil" -> new FloorCommands.Spoil();
            case "release" -> new FloorCommands.Release();
            case "reverse" -> new FloorCommands.Reverse();
            case "user" -> new UserCommand();
            case "audit" -> new AuditCommand();
            case "replay" -> new ReplayCommand();
            case "restore" -> new RestoreCommand();

            case "completion" -> completion();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static void addHelp(CommandLine command) {
        if (command.getCommandSpec().findOption("--help") == null) {
            command.getCommandSpec()
                    .addOption(OptionSpec.builder("-h", "--help")
                            .usageHelp(true)
                            .description("Show this help.")
                            .build());
        }
        command.getSubcommands().values().forEach(Recut::addHelp);
    }

    private static CommandLine completion() {
        var completion = new CommandLine(new AutoComplete.GenerateCompletion());
        completion
                .getCommandSpec()
                .name("completion")
                .usageMessage()
                .description("Prints a completion script for bash and zsh: source <(recut completion)");
        return completion;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Recut.class.getPackage().getImplementationVersion();
            return new String[] {"recut " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
