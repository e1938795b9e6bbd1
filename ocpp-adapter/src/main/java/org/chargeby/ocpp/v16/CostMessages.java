package org.chargeby.ocpp.v16;

import com.google.gson.JsonObject;
import eu.chargetime.ocpp.model.Request;
import eu.chargetime.ocpp.model.core.ChangeConfigurationRequest;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.chargeby.ocpp.Order;

/** The Open Charge Alliance's messages for prices on a display, which travel as text inside DataTransfer. */
final class CostMessages {
    static final String VENDOR = "org.openchargealliance.costmsg";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT);

    private CostMessages() {}

    static Request standardPrice(Order.ShowStandardPrice order) {
        JsonObject data = new JsonObject();
        data.addProperty("priceText", order.text());
        data.addProperty("priceTextOffline", order.text());
        data.add("chargingPrice", perKwh(order.pricePerKwh()));
        return new ChangeConfigurationRequest("DefaultPrice", data.toString());
    }

    static Request price(Order.ShowPrice order) {
        JsonObject data = new JsonObject();
        data.addProperty("idToken", order.idTag());
        data.addProperty("priceText", order.text());
        return message("SetUserPrice", data);
    }

    static Request runningCost(Order.ShowRunningCost order) {
        JsonObject data = new JsonObject();
        data.addProperty("transactionId", order.transactionId());
        data.addProperty("timestamp", TIME.format(Messages.time(order.time())));
        data.addProperty("meterValue", order.meterWh());
        data.addProperty("cost", order.cost());
        // There is no idle fee, and a pause is ours, so the state is never Idle.
        data.addProperty("state", "Charging");
        data.add("chargingPrice", perKwh(order.pricePerKwh()));
        return message("RunningCost", data);
    }

    static Request finalCost(Order.ShowFinalCost order) {
        JsonObject data = new JsonObject();
        data.addProperty("transactionId", order.transactionId());
        data.addProperty("cost", order.cost());
        data.addProperty("priceText", order.text());
        return message("FinalCost", data);
    }

    private static JsonObject perKwh(BigDecimal amount) {
        JsonObject price = new JsonObject();
        price.addProperty("kWhPrice", amount);
        return price;
    }

    private static Request message(String id, JsonObject data) {
        return Orders.transfer(new Order.Transfer(VENDOR, id, data.toString()));
    }
}
