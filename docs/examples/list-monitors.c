/* Lists the monitors, through the code that gdbus-codegen makes of edidd's XML:
 *
 *   gdbus-codegen --generate-c-code edidd --c-namespace Edidd --interface-prefix org.edidd.Edid1. \
 *       --c-generate-object-manager /usr/share/dbus-1/interfaces/org.edidd.Edid1.*.xml
 *   cc -I. -o list-monitors list-monitors.c edidd.c $(pkg-config --cflags --libs gio-unix-2.0)
 */
#include "edidd.h"

static void print_monitor(EdiddMonitor *monitor)
{
    gsize size;
    const guchar *edid = g_variant_get_fixed_array(edidd_monitor_get_edid(monitor), &size, 1);
    g_autofree gchar *base64 = g_base64_encode(edid, size);

    g_print("%s\t%s\t%s\n", edidd_monitor_get_connector(monitor),
            edidd_monitor_get_label(monitor), base64);
}

int main(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GDBusObjectManager) manager = edidd_object_manager_client_new_for_bus_sync(
        G_BUS_TYPE_SYSTEM, G_DBUS_OBJECT_MANAGER_CLIENT_FLAGS_NONE, "org.edidd.Edid1",
        "/org/edidd/Edid1", NULL, &error);
    if (manager == NULL) {
        g_printerr("%s\n", error->message);
        return 1;
    }

    GList *connectors = g_dbus_object_manager_get_objects(manager);
    for (GList *item = connectors; item != NULL; item = item->next) {
        EdiddMonitor *monitor = edidd_object_peek_monitor(item->data);
        if (monitor != NULL) /* or else nothing is plugged in there */
            print_monitor(monitor);
    }
    g_list_free_full(connectors, g_object_unref);
    return 0;
}
