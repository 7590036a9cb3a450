/** Label templates: text with fields in it, such as {@code PO-{=OrderNumber | uppercase}}. */
package dev.waybill.label;
