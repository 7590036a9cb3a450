/** Reads the configuration file strictly: a wrong or unknown key stops start-up and says what was expected. */
package dev.waybill.config;
