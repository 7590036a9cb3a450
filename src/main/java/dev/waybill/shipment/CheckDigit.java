package dev.waybill.shipment;

import dev.waybill.json.Worded;
import java.math.BigInteger;

/** The ways in which carriers work out a number's last character from those before it. */
enum CheckDigit implements Worded {
    /** Modulo 10, with weights of 3 and 1 from the right, as in GS1's barcodes. */
    GS1,
    /** Modulo 10, with every second character doubled and A counting as 2. OnTrac uses it too. */
    UPS,
    /** Modulo 11, with weights of 1, 3 and 7 from the right. */
    FEDEX,
    /** The Universal Postal Union's, which stands before the two letters of the country. */
    S10,
    MOD_7,
    LUHN,
    /** ISO 7064, whose check character can be a letter. */
    MOD_37_36;

    /** @param number in capitals, and of a shape that this method is used with */
    boolean holdsFor(String number) {
        String checked = this == S10 ? number.substring(2, 11) : number;
        int last = checked.length() - 1;
        return Character.digit(checked.charAt(last), 36) == of(checked.substring(0, last));
    }

    private int of(String body) {
        return switch (this) {
            case GS1 -> Math.floorMod(-sumFromTheRight(body, 3, 1), 10);
            case UPS -> Math.floorMod(-upsSum(body), 10);
            case FEDEX -> sumFromTheRight(body, 1, 3, 7) % 11 % 10;
            case S10 -> s10(body);
            case MOD_7 -> new BigInteger(body).mod(BigInteger.valueOf(7)).intValue();
            case LUHN -> Math.floorMod(-luhnSum(body), 10);
            case MOD_37_36 -> iso7064(body);
        };
    }

    private static int sumFromTheRight(String digits, int... weights) {
        int sum = 0;
        for (int at = 0; at < digits.length(); at++) {
            sum += (digits.charAt(digits.length() - 1 - at) - '0') * weights[at % weights.length];
        }
        return sum;
    }

    private static int upsSum(String body) {
        int sum = 0;
        for (int at = 0; at < body.length(); at++) {
            char next = body.charAt(at);
            sum += (next >= 'A' ? (next - 'A' + 2) % 10 : next - '0') * (1 + at % 2);
        }
        return sum;
    }

    private static int s10(String digits) {
        int check = 11 - sumFromTheRight(digits, 7, 9, 5, 3, 2, 4, 6, 8) % 11;
        return check == 11 ? 5 : check % 10;
    }

    private static int luhnSum(String digits) {
        int sum = 0;
        for (int at = 0; at < digits.length(); at++) {
            int product = (digits.charAt(digits.length() - 1 - at) - '0') * (2 - at % 2);
            sum += product / 10 + product % 10;
        }
        return sum;
    }

    private static int iso7064(String body) {
        int carried = 36;
        for (int at = 0; at < body.length(); at++) {
            int sum = (carried + Character.digit(body.charAt(at), 36)) % 36;
            carried = (sum == 0 ? 36 : sum) * 2 % 37;
        }
        return (37 - carried) % 36;
    }
}
