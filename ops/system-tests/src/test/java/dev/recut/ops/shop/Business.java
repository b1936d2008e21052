package dev.recut.ops.shop;

import static dev.recut.ops.web.Served.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One seed: a business that cuts one material. After each step its tally is compared with the server. */
abstract class Business {
    private static final int STEPS_A_DAY = 4;

    record Step(String name, BooleanSupplier attempt) {}

    /** How often each step was taken. */
    final Map<String, Integer> taken = new TreeMap<>();

    final Dice dice;
    final Terminal terminal;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Throwable disagreement;

    Business(Terminal terminal, int seed) {
        this.terminal = terminal;
        dice = new Dice(seed);
    }

    /** Defines the material with further rules, and takes the first steps. */
    abstract void begin(String rules);

    abstract void beginDay();

    abstract void compare();

    void add(int weight, String name, BooleanSupplier attempt) {
        steps.addAll(Collections.nCopies(weight, new Step(name, attempt)));
    }

    /** @param hasSaw whether it plans by day, on a saw that cuts a few bars on each weekday */
    void open(boolean hasSaw) {
        unlessInDispute(() -> {
            String saw = "saw-" + terminal.material;
            if (hasSaw) {
                assertThat(terminal.post(
                                "{'eventId':'m','type':'MachineSet','machine':{'id':'%s','minutes':60,'stockMinutes':15}}"
                                        .formatted(saw)))
                        .containsExactly("accepted");
            }
            begin(hasSaw ? ",'machines':['" + saw + "']" : "");
        });
    }

    void workDay() {
        unlessInDispute(() -> {
            beginDay();
            // No event tells of midnight, so there is no answer to wait for.
            await().pollInSameThread().pollDelay(Duration.ZERO).atMost(PATIENCE).untilAsserted(this::compare);
            for (int done = 0; done < STEPS_A_DAY; ) {
                done += take(dice.any(steps).orElseThrow()) ? 1 : 0;
            }
        });
    }

    boolean take(Step step) {
        boolean wasTaken = step.attempt().getAsBoolean();
        if (wasTaken) {
            taken.merge(step.name(), 1, Integer::sum);
            compare();
        }
        return wasTaken;
    }

    /** After the first disagreement a business rests, and the others go on. */
    private void unlessInDispute(Runnable work) {
        try {
            if (disagreement == null) {
                work.run();
            }
        } catch (AssertionError | RuntimeException failure) {
            disagreement = failure;
        }
    }

    /** The diary up to the disagreement, if there was one. */
    Optional<String> dispute() {
        return Optional.ofNullable(disagreement)
                .map(failure ->
                        "== " + terminal.material + "\n" + String.join("\n", terminal.diary) + "\n!! " + failure);
    }
}
