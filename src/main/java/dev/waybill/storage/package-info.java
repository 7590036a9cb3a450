/** The database: SQLite in the data folder by default, PostgreSQL for several nodes. */
package dev.waybill.storage;
