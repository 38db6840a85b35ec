package dev.shopwindow.consumer.dashboard.internal;

/** This is empty. Two methods of release 0.2.0 name it, and programs that call them need it. */
public final class Viewers {}
