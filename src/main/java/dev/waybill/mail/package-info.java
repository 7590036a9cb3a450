/** Email through the team's own SMTP server, for alerts and for suppliers. */
package dev.waybill.mail;
