package dev.recut.stream.cluster;

import java.util.Set;

/** The value on {@link InternalTopics#setAside}, as JSON, under a partition's number: its materials that are set aside. */
public record SetAsideNotice(Set<String> materials) {}
