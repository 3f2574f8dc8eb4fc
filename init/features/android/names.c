/* The users and groups that Android has added since 5.0. A small board uses none of them. */
#include "features/android/names.h"

#include "lib/sys/moment.h"

const struct choice later_android_ids[] = {
    {"logd", 1036},
    {"shared_relro", 1037},
    {"dbus", 1038},
    {"tlsdate", 1039},
    {"mediaex", 1040},
    {"audioserver", 1041},
    {"metrics_coll", 1042},
    {"metricsd", 1043},
    {"webserv", 1044},
    {"debuggerd", 1045},
    {"mediacodec", 1046},
    {"cameraserver", 1047},
    {"firewall", 1048},
    {"trunks", 1049},
    {"nvram", 1050},
    {"dns", 1051},
    {"dns_tether", 1052},
    {"webview_zygote", 1053},
    {"vehicle_network", 1054},
    {"media_audio", 1055},
    {"media_video", 1056},
    {"media_image", 1057},
    {"tombstoned", 1058},
    {"media_obb", 1059},
    {"ese", 1060},
    {"ota_update", 1061},
    {"automotive_evs", 1062},
    {"lowpan", 1063},
    {"hsm", 1064},
    {"reserved_disk", 1065},
    {"statsd", 1066},
    {"incidentd", 1067},
    {"secure_element", 1068},
    {"lmkd", 1069},
    {"llkd", 1070},
    {"iorapd", 1071},
    {"gpu_service", 1072},
    {"network_stack", 1073},
    {"gsid", 1074},
    {"fsverity_cert", 1075},
    {"credstore", 1076},
    {"external_storage", 1077},
    {"ext_data_rw", 1078},
    {"ext_obb_rw", 1079},
    {"context_hub", 1080},
    {"virtualizationservice", 1081},
    {"virtmanager", 1081},
    {"artd", 1082},
    {"uwb", 1083},
    {"thread_network", 1084},
    {"diced", 1085},
    {"dmesgd", 1086},
    {"jc_weaver", 1087},
    {"jc_strongbox", 1088},
    {"jc_identitycred", 1089},
    {"sdk_sandbox", 1090},
    {"security_log_writer", 1091},
    {"prng_seeder", 1092},
    {"readproc", 3009},
    {"wakelock", 3010},
    {"uhid", 3011},
    {"readtracefs", 3012},
    {"everybody", 9997},
    {NULL, 0},
};

int names_look_up(void *subject)
{
    struct choice *wanted = subject;

    wanted->value = find_choice(wanted->word, later_android_ids);
    return 0;
}
