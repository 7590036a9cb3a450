package dev.waybill.carrier;

/** Where a consignment starts or ends. What is not known is empty. */
public record Place(
        String countryCode,
        String regionCode,
        String postalCode,
        String townCity,
        String addressOne,
        boolean residential) {}
