/** What every HTTP endpoint shares: bounded bodies, typed fields, pages and problem details. */
package dev.waybill.api;
