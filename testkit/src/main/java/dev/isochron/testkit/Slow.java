package dev.isochron.testkit;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Gigabyte streams, emulators and sweeps of fresh JVMs, which run only with -Pthorough. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {}
