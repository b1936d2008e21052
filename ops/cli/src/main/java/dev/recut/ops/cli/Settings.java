package dev.recut.ops.cli;

import dev.recut.model.Fault;
import dev.recut.model.json.NearMiss;
import dev.recut.ops.BadInput;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Gives the options of the commands that run or reach a planner their values from {@code RECUT_*} variables and one
 * file. A flag goes before a variable, and a variable before the file.
 */
final class Settings implements IDefaultValueProvider {
    private static final String FILE_OPTION = "--config";

    /** The commands whose options are settings. */
    private static final Set<String> SERVERS = Set.of("up");

    /** These are to make a new installation, so no setting may point them to the one in use. */
    private static final Set<String> WITHOUT_SETTINGS = Set.of("demo", "restore");

    /** Any other command that reaches Kafka shares with the servers only these options, which say where things are. */
    private static final Set<String> WHERE =
            Set.of("bootstrap", "prefix", "kafka-config", "tables-dir", "cache-dir", "users");

    private final CommandLine command;
    private final Map<String, String> environment;
    private @Nullable Properties file;

    private Settings(CommandLine command, Map<String, String> environment) {
        this.command = command;
        this.environment = environment;
    }

    static void offer(CommandLine root, Map<String, String> environment) {
        root.getSubcommands().forEach((name, command) -> {
            if (command.getCommandSpec().findOption("--bootstrap") != null && !WITHOUT_SETTINGS.contains(name)) {
                offerFile(command, environment);
            } else if (name.equals("user")) {
                command.getSubcommands().values().forEach(each -> offerFile(each, environment));
            } else if (name.equals("solve")) {
                command.getCommandSpec().defaultValueProvider(new Settings(command, environment));
            }
        });
    }

    private static void offerFile(CommandLine command, Map<String, String> environment) {
        // A secret or a path may contain "${", which picocli would expand.
        command.setInterpolateVariables(false);
        command.getCommandSpec()
                .addOption(OptionSpec.builder(FILE_OPTION)
                        .paramLabel("FILE")
                        .type(String.class)
                        .description("Settings as NAME=VALUE lines. Flags and RECUT_NAME variables go first.")
                        .build())
                .defaultValueProvider(new Settings(command, environment));
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option) || !isSetting(option)) {
            return null;
        }
        String name = name(option);
        String variable = variable(name);
        return variable != null ? variable : file().getProperty(name);
    }

    private boolean isSetting(OptionSpec option) {
        return !option.usageHelp()
                && !option.versionHelp()
                && !option.longestName().equals(FILE_OPTION)
                && (isServer() || WHERE.contains(name(option)));
    }

    private boolean isServer() {
        return SERVERS.contains(command.getCommandName());
    }

    private @Nullable String variable(String name) {
        String value = environment.get("RECUT_" + name.toUpperCase(Locale.ROOT).replace('-', '_'));
        return value == null || value.isEmpty() ? null : value;
    }

    private Properties file() {
        if (file != null) {
            return file;
        }
        OptionSpec option = command.getCommandSpec().findOption(FILE_OPTION);
        String flag = option == null ? null : option.getValue();
        String path = flag != null ? flag : variable("config");
        if (path == null) {
            return new Properties();
        }
        try {
            file = UserFiles.read(path).parse(Settings::properties);
        } catch (BadInput | IllegalArgumentException unreadable) {
            throw new ParameterException(command, Failures.describe(unreadable));
        }
        if (isServer()) {
            refuseUnknown(path, file);
        }
        return file;
    }

    private void refuseUnknown(String path, Properties given) {
        List<String> known = command.getCommandSpec().options().stream()
                .filter(this::isSetting)
                .map(Settings::name)
                .toList();
        for (String name : given.stringPropertyNames()) {
            if (!known.contains(name)) {
                throw new ParameterException(
                        command,
                        path + ": " + Fault.quote(name) + " is not a setting. " + NearMiss.advice(name, known));
            }
        }
    }

    private static Properties properties(String text) {
        var properties = new Properties();
        try {
            // A backslash stands for itself, as in a Windows path.
            properties.load(new StringReader(text.replace("\\", "\\\\")));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        properties.replaceAll((name, value) -> value.toString().strip());
        return properties;
    }

    private static String name(OptionSpec option) {
        return option.longestName().replaceFirst("^-+", "");
    }
}
