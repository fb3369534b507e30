package dev.isochron.testkit;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Gigabyte streams, emulators, stress and sweeps of processes, which run only with -Pthorough. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {}
