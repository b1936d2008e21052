package dev.recut.model;

/** An order with a piece that is cut after it is due, and by how many days at most. */
public record LateOrder(String order, long days) {}
