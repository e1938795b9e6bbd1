/**
 * The makes of meter in German, model-translated.
 * @type {Record<string, string>}
 */
export default {
  "Fronius inverter": "Fronius-Wechselrichter",
  "Switch on the Solar API in the inverter's web interface. The grid needs a Fronius Smart Meter.":
    "Schalten Sie die Solar API in der Weboberfläche des Wechselrichters ein. Für das Netz braucht es einen Fronius Smart Meter.",
  "Home Assistant sensor": "Home-Assistant-Sensor",
  "Make a long-lived access token in your Home Assistant profile, and choose a sensor of power, not of energy.":
    "Erstellen Sie in Ihrem Home-Assistant-Profil ein langlebiges Zugriffstoken und wählen Sie einen Sensor für Leistung, nicht für Energie.",
  "Huawei SUN2000 without a battery": "Huawei SUN2000 ohne Batterie",
  "Have the installer allow Modbus TCP on the Smart Dongle. The grid needs a Smart Power Sensor.":
    "Lassen Sie den Installateur Modbus TCP am Smart Dongle freigeben. Für das Netz braucht es einen Smart Power Sensor.",
  "Huawei SUN2000 with a battery": "Huawei SUN2000 mit Batterie",
  "Have the installer allow Modbus TCP on the Smart Dongle. Add the battery as a meter too.":
    "Lassen Sie den Installateur Modbus TCP am Smart Dongle freigeben. Fügen Sie auch die Batterie als Zähler hinzu.",
  "Shelly Pro 3EM or 3EM Gen3": "Shelly Pro 3EM oder 3EM Gen3",
  "Use its three-phase profile. If the test shows sun as negative, turn the sign round.":
    "Verwenden Sie das dreiphasige Profil. Zeigt der Test die Sonne negativ, kehren Sie das Vorzeichen um.",
  "Shelly Pro EM or EM Gen3, one channel": "Shelly Pro EM oder EM Gen3, ein Kanal",
  "Also for a Pro 3EM in its one-phase profile. If the test shows sun as negative, turn the sign round.":
    "Auch für einen Pro 3EM im einphasigen Profil. Zeigt der Test die Sonne negativ, kehren Sie das Vorzeichen um.",
  "Shelly 3EM, first generation": "Shelly 3EM, erste Generation",
  "Give a user name and a password only if its login is restricted. If the test shows sun as negative, turn the sign round.":
    "Geben Sie Benutzername und Passwort nur an, wenn die Anmeldung beschränkt ist. Zeigt der Test die Sonne negativ, kehren Sie das Vorzeichen um.",
  "SMA inverter without a battery": "SMA-Wechselrichter ohne Batterie",
  "Switch on the Modbus TCP server in the inverter's web interface.":
    "Schalten Sie den Modbus-TCP-Server in der Weboberfläche des Wechselrichters ein.",
  "SMA Smart Energy hybrid inverter": "SMA Smart Energy Hybrid-Wechselrichter",
  "Switch on the Modbus TCP server in the inverter's web interface. Add the battery as a meter too.":
    "Schalten Sie den Modbus-TCP-Server in der Weboberfläche des Wechselrichters ein. Fügen Sie auch die Batterie als Zähler hinzu.",
  "SMA Sunny Boy Storage": "SMA Sunny Boy Storage",
  "SMA Sunny Home Manager 2.0": "SMA Sunny Home Manager 2.0",
  "Switch on its Modbus TCP server.": "Schalten Sie seinen Modbus-TCP-Server ein.",
  "SMA Data Manager": "SMA Data Manager",
  "Switch on the Modbus server under External communication.":
    "Schalten Sie den Modbus-Server unter „Externe Kommunikation“ ein.",
  "SolarEdge inverter without a battery": "SolarEdge-Wechselrichter ohne Batterie",
  "Switch on Modbus TCP under Site Communication. It serves only one program at a time.":
    "Schalten Sie Modbus TCP unter „Anlagenkommunikation“ ein. Es bedient nur ein Programm zugleich.",
  "SolarEdge inverter with a battery": "SolarEdge-Wechselrichter mit Batterie",
  "Switch on Modbus TCP under Site Communication. It serves only one program at a time. Add the battery as a meter too.":
    "Schalten Sie Modbus TCP unter „Anlagenkommunikation“ ein. Es bedient nur ein Programm zugleich. Fügen Sie auch die Batterie als Zähler hinzu.",
};
