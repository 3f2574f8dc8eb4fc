include $(sort $(wildcard $(BR2_EXTERNAL_RETROINIT_PATH)/package/*/*.mk))
