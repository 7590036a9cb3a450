/** 3PLGuys' pick and pack, built from documentation only. */
package dev.waybill.provider.threeplguys;
