package dev.recut.solver;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;

/** A digest of the solver's class files, from a jar or a folder alike. */
final class BuildDigest {
    static final String NAME = name();

    private BuildDigest() {}

    private static String name() {
        try {
            Path source = Path.of(BuildDigest.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(source)) {
                return digest(source);
            }
            try (FileSystem jar = FileSystems.newFileSystem(source)) {
                return digest(jar.getPath("/"));
            }
        } catch (IOException | URISyntaxException | NoSuchAlgorithmException failure) {
            throw new IllegalStateException("The solver's classes cannot be read", failure);
        }
    }

    private static String digest(Path root) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (Stream<Path> files =
                Files.walk(root.resolve(BuildDigest.class.getPackageName().replace('.', '/')))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .sorted(Comparator.comparing(Path::toString))
                    .toList()) {
                digest.update(Files.readAllBytes(file));
            }
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }
}
