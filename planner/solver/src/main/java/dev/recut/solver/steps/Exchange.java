package dev.recut.solver.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Lets any number of threads tell each other what they have found, and still repeat themselves. Each posts its news at
 * step counts that are fixed in advance. What a thread reads depends on its own count alone: all that the others posted
 * up to a share of it. So it waits only for a thread that is far behind.
 *
 * @param <T> news, which must not change once posted
 */
public final class Exchange<T> {
    private static final long FIRST_POST = 10 * StepCounter.MILLISECOND;

    /** From one post's count to the next. */
    private static final double GROWTH = 1.15;

    /** Nearer to 1, news comes sooner, and threads whose steps take different times wait more. */
    private static final double LAG = 0.6;

    private static final int POLL_MILLIS = 2;

    private final List<List<T>> posts = new ArrayList<>();
    private final boolean[] gone;

    public Exchange(int threads) {
        gone = new boolean[threads];
        IntStream.range(0, threads).forEach(thread -> posts.add(new ArrayList<>()));
    }

    /**
     * A thread's place in the exchange. It must be closed however the thread ends.
     *
     * @param news is asked in the middle of any work that counts steps, and must count none
     */
    public Member join(int thread, StepCounter steps, Supplier<T> news) {
        Member member = new Member(thread, steps);
        if (gone.length > 1) {
            steps.listen(done -> member.post(done, news));
        }
        return member;
    }

    private static double countOf(int post) {
        return (double) FIRST_POST * StrictMath.pow(GROWTH, post);
    }

    /** One thread's side. */
    public final class Member implements AutoCloseable {
        private final int thread;
        private final StepCounter steps;
        private double nextPost = countOf(0);
        private double nextRead = countOf(0) / LAG;
        private int read;

        private Member(int thread, StepCounter steps) {
            this.thread = thread;
            this.steps = steps;
        }

        /**
         * The others' news that has become due.
         *
         * @throws StepCounter.Stop when the search must end, or another thread has ended without posting it
         */
        public List<T> read() {
            if (gone.length == 1 || (double) steps.done() < nextRead) {
                return List.of();
            }
            int from = read;
            while (nextRead <= (double) steps.done()) {
                nextRead = countOf(++read) / LAG;
            }
            // A thread that is stopped while it waits is stopped here when the solve is repeated.
            steps.add(1000);
            steps.check();
            List<T> news = new ArrayList<>();
            for (int other = 0; other < gone.length; other++) {
                if (other != thread) {
                    news.addAll(await(other, from));
                }
            }
            return news;
        }

        @Override
        public void close() {
            synchronized (posts) {
                gone[thread] = true;
                posts.notifyAll();
            }
        }

        private void post(long done, Supplier<T> news) {
            while ((double) done >= nextPost) {
                T latest = news.get();
                synchronized (posts) {
                    posts.get(thread).add(latest);
                    nextPost = countOf(posts.get(thread).size());
                    posts.notifyAll();
                }
            }
        }

        private List<T> await(int other, int from) {
            for (; ; steps.check()) {
                synchronized (posts) {
                    if (posts.get(other).size() >= read) {
                        return List.copyOf(posts.get(other).subList(from, read));
                    }
                    if (gone[other]) {
                        throw new StepCounter.Stop();
                    }
                    try {
                        posts.wait(POLL_MILLIS);
                    } catch (InterruptedException interrupted) {
                        Thread.currentThread().interrupt();
                        throw new CancellationException("the solve was interrupted");
                    }
                }
            }
        }
    }
}
