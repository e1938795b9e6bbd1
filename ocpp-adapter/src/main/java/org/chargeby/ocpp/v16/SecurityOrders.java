package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.model.Request;
import eu.chargetime.ocpp.model.securityext.CertificateSignedRequest;
import eu.chargetime.ocpp.model.securityext.DeleteCertificateRequest;
import eu.chargetime.ocpp.model.securityext.ExtendedTriggerMessageRequest;
import eu.chargetime.ocpp.model.securityext.GetInstalledCertificateIdsRequest;
import eu.chargetime.ocpp.model.securityext.GetLogRequest;
import eu.chargetime.ocpp.model.securityext.InstallCertificateRequest;
import eu.chargetime.ocpp.model.securityext.SignedUpdateFirmwareRequest;
import eu.chargetime.ocpp.model.securityext.types.CertificateHashDataType;
import eu.chargetime.ocpp.model.securityext.types.CertificateUseEnumType;
import eu.chargetime.ocpp.model.securityext.types.FirmwareType;
import eu.chargetime.ocpp.model.securityext.types.HashAlgorithmEnumType;
import eu.chargetime.ocpp.model.securityext.types.LogEnumType;
import eu.chargetime.ocpp.model.securityext.types.LogParametersType;
import eu.chargetime.ocpp.model.securityext.types.MessageTriggerEnumType;
import java.util.Optional;
import org.chargeby.ocpp.Order;

/** The requests of the security extension. */
final class SecurityOrders {
    private SecurityOrders() {}

    static Request list(Order.ListCertificates order) {
        return new GetInstalledCertificateIdsRequest(use(order.root()));
    }

    static Request install(Order.InstallCertificate order) {
        return new InstallCertificateRequest(use(order.root()), order.pem());
    }

    static Request delete(Order.DeleteCertificate order) {
        CertificateHashDataType hash = new CertificateHashDataType();
        hash.setHashAlgorithm(
                HashAlgorithmEnumType.valueOf(order.hashAlgorithm().name()));
        hash.setIssuerNameHash(order.issuerNameHash());
        hash.setIssuerKeyHash(order.issuerKeyHash());
        hash.setSerialNumber(order.serialNumber());
        return new DeleteCertificateRequest(hash);
    }

    static Request deliver(Order.DeliverCertificate order) {
        return new CertificateSignedRequest(order.chainPem());
    }

    static Request trigger(MessageTriggerEnumType message) {
        return new ExtendedTriggerMessageRequest(message);
    }

    static Request firmware(Order.UpdateFirmware order, Order.Signature signature) {
        FirmwareType firmware = new FirmwareType();
        firmware.setLocation(order.location());
        firmware.setRetrieveDateTime(Messages.time(order.from()));
        firmware.setSigningCertificate(signature.certificatePem());
        firmware.setSignature(signature.base64());
        return new SignedUpdateFirmwareRequest(order.id(), firmware);
    }

    static Request log(Order.UploadLog order) {
        LogParametersType log = new LogParametersType();
        log.setRemoteLocation(order.location());
        Optional.ofNullable(order.from()).map(Messages::time).ifPresent(log::setOldestTimestamp);
        Optional.ofNullable(order.to()).map(Messages::time).ifPresent(log::setLatestTimestamp);
        return new GetLogRequest(
                order.log() == Order.Log.SECURITY ? LogEnumType.SecurityLog : LogEnumType.DiagnosticsLog,
                order.id(),
                log);
    }

    private static CertificateUseEnumType use(Order.Root root) {
        return root == Order.Root.BACKEND
                ? CertificateUseEnumType.CentralSystemRootCertificate
                : CertificateUseEnumType.ManufacturerRootCertificate;
    }
}
