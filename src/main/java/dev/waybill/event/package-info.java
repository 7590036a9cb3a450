/** What happened: the timeline, and the feed that stores, subscribers and hooks are served from. */
package dev.waybill.event;
