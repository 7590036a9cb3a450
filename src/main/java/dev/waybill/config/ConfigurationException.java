package dev.waybill.config;

import java.util.List;

/** The configuration cannot be used. The message is written for the person who has the file open. */
public class ConfigurationException extends RuntimeException {
    public ConfigurationException(String message) {
        super(message);
    }

    ConfigurationException(List<String> faults) {
        super(String.join("\n", faults));
    }
}
