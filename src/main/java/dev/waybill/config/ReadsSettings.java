package dev.waybill.config;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.beans.factory.annotation.Qualifier;

/** Marks a bean that reads keys of the {@link ConfigFile}. Keys that no such bean asks for are unknown. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
public @interface ReadsSettings {}
