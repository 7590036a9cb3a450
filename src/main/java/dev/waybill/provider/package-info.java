/** What a provider is: a warehouse or supplier that ships. Each kind has a folder below this one and a route file. */
package dev.waybill.provider;
