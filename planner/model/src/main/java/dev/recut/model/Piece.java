package dev.recut.model;

/** A run of equal pieces for one order. An unrotated piece has its length along the stock's length. */
public record Piece(String order, long count, boolean rotated) {}
