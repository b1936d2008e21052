package dev.recut.ops.audit;

import dev.recut.ops.BadInput;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.Exported;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;

/** An Avro container file of {@link Exported} records, which any Avro tool reads. */
public final class ExportFile implements Evidence {
    /** A container cut at the end of a block is still a valid one, so a last record says that all is there. */
    private static final int END = -1;

    private final Path path;
    private final DataFileReader<Exported> journal;
    private final DataFileReader<Exported> plans;
    private boolean ended;

    public ExportFile(Path path) throws IOException {
        this.path = path;
        journal = open(path);
        plans = open(path);
    }

    private static DataFileReader<Exported> open(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BadInput("--file: there is no file " + path + ".");
        }
        Codec.schemas(); // Makes Avro trust the generated classes.
        try {
            return new DataFileReader<>(path.toFile(), new SpecificDatumReader<>(Exported.class));
        } catch (IOException | RuntimeException foreign) {
            throw new IOException(
                    path + " is not an export, or its start is damaged. Write one with `recut audit --export`.",
                    foreign);
        }
    }

    @Override
    public @Nullable Exported nextOfJournal() throws IOException {
        return next(journal, true);
    }

    @Override
    public @Nullable Exported nextOfPlans() throws IOException {
        return next(plans, false);
    }

    private @Nullable Exported next(DataFileReader<Exported> reader, boolean ofJournal) throws IOException {
        try {
            while (reader.hasNext()) {
                Exported record = reader.next();
                if (record.getPartition() == END) {
                    ended = true;
                } else if (record.getJournal() == ofJournal) {
                    return record;
                }
            }
        } catch (RuntimeException damage) {
            throw new IOException(
                    path + " is damaged after byte " + reader.previousSync() + ", or is not an export: "
                            + damage.getMessage(),
                    damage);
        }
        if (!ended) {
            throw new IOException(path + " is cut short: its end mark is missing.");
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        try (plans) {
            journal.close();
        }
    }

    /** Writes an export. The file appears whole at {@link #finish}, or not at all. */
    public static final class Writer implements Consumer<Exported>, AutoCloseable {
        private final Path path;
        private final Path partial;
        private final DataFileWriter<Exported> writer;

        public Writer(Path path) throws IOException {
            Codec.schemas(); // Makes Avro trust the generated classes.
            this.path = path;
            partial = path.resolveSibling(path.getFileName() + ".part");
            writer = new DataFileWriter<>(new SpecificDatumWriter<>(Exported.class));
            writer.setCodec(CodecFactory.deflateCodec(3)).create(Exported.getClassSchema(), partial.toFile());
        }

        @Override
        public void accept(Exported record) {
            try {
                writer.append(record);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        public void finish() throws IOException {
            writer.append(new Exported(false, END, 0L, ByteBuffer.allocate(0)));
            writer.close();
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
        }

        @Override
        public void close() throws IOException {
            writer.close();
            Files.deleteIfExists(partial);
        }
    }
}
