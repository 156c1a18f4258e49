// SPDX-License-Identifier: GPL-2.0-only

#include <linux/spi/spi.h>
#include <stdlib.h>

#include "../common/display.h"
#include "../common/report.h"
#include "loader.h"
#include "plan.h"
#include "tree.h"

#define PLATFORM	SYSFS "/bus/platform/devices"

/* What goes into the running tree, and the names of the nodes so far. */
struct grafts {
	struct overlay overlay;
	struct names names;
};

static void free_grafts(struct grafts *grafts)
{
	free_overlay(&grafts->overlay);
	free_names(&grafts->names);
}

void note_once(struct names *list, const char *text, ...)
{
	char *note __free(string) = NULL;
	va_list values;

	va_start(values, text);
	note = vformat(text, values);
	va_end(values);
	if (names_find(list, note) < 0)
		names_add(list, note);
}

/* Before the parameters' definitions go: the display that "label" names. */
static char *label_by_parameter(const struct draft *draft)
{
	struct parameter label __free(parameter) = {};
	const struct overlay *overlay = &draft->overlay;
	int node;

	if (names_find(&draft->parameters, "label") < 0 ||
	    parameter_describe(overlay, "label", &label))
		return NULL;

	node = fdt_node_offset_by_phandle(overlay->fdt, label.node);
	return format("%s", overlay_text(overlay, node, "label"));
}

/* A part that is switched off needs no pins. */
static void drop_disabled(struct overlay *overlay, int parent)
{
	int node = fdt_first_subnode(overlay->fdt, parent);

	while (node >= 0 && !overlay->spoilt) {
		if (overlay_enabled(overlay, node)) {
			drop_disabled(overlay, node);
			node = fdt_next_subnode(overlay->fdt, node);
		} else {
			overlay_changed(overlay, fdt_del_node(overlay->fdt, node));
			node = fdt_first_subnode(overlay->fdt, parent);
		}
	}
}

static int body_of(const struct overlay *overlay, int fragment)
{
	return fdt_subnode_offset(overlay->fdt, fragment, "__overlay__");
}

static int list_displays(struct plan *plan)
{
	struct overlay *overlay = &plan->draft.overlay;
	struct added *added = &plan->added;

	for_each_node(node, overlay->fdt) {
		const char *label;

		if (!describes_display(overlay, node))
			continue;
		if (!fdt_getprop(overlay->fdt, node, "label", NULL))
			overlay_changed(overlay,
					fdt_setprop_string(overlay->fdt, node, "label", "display"));

		label = overlay_text(overlay, node, "label");
		if (check_label(label))
			return MISUSED;
		if (names_find(&added->displays, label) >= 0)
			return fail(MISUSED, "two displays of the board have the label \"%s\"",
				    label);
		names_add(&added->displays, label);
	}
	if (!added->displays.count)
		return fail(FAILED, "%s describes no display", plan->draft.board.name);

	if (!added->label || names_find(&added->displays, added->label) < 0) {
		free(added->label);
		added->label = format("%s", *added->displays.name);
	}
	return DONE;
}

static int check_labels(struct plan *plan)
{
	added_read(&plan->old, plan->added.label);
	for (size_t i = 0; i < plan->added.displays.count; i++) {
		const char *label = plan->added.displays.name[i];

		if (exists(LEDS "/%s", label) && names_find(&plan->old.displays, label) < 0)
			return fail(FAILED, "the label \"%s\" is taken by %s; give this one another, as in label=second",
				    label, is_display(label) ? "another display" : "an LED");
	}
	return DONE;
}

/* Two boards of a kind may differ in nothing but their lines' controllers. */
static const char *unused_name(struct grafts *grafts, const char *parent, const char *name)
{
	const char *address = *parent ? strchrnul(name, '@') : "";
	const char *moved = strstr(name, "-pin@");
	int length = moved ? moved - name : (int)strcspn(name, "@");

	for (int number = 0;; number++) {
		char *next __free(string) = format("%.*s.%d%s", length, name, number, address);

		if (!exists(DEVICE_TREE "%s/%s", parent, next) && !exists(PLATFORM "/%s", next) &&
		    names_find(&grafts->names, next) < 0) {
			names_add(&grafts->names, next);
			return grafts->names.name[grafts->names.count - 1];
		}
	}
}

/* An added display is named by its label, and any other device by its driver. */
static int address_taken(const char *place, const char *name, const char *driver)
{
	struct names labels __free(names) = {};

	added_labels(&labels);
	for (size_t i = 0; i < labels.count; i++) {
		struct added added __free(added) = {};

		if (added_read(&added, labels.name[i]) && names_find(&added.uses, name) >= 0)
			return fail(FAILED, "%s is in use by the display \"%s\"", place,
				    labels.name[i]);
	}
	return fail(FAILED, "%s is in use by %s", place,
		    equal(driver, "dummy") ? "a device that has several addresses" : driver);
}

static int claim_address(struct plan *plan, const struct bus *bus, uint32_t address)
{
	bool spi = bus->kind == SPI_BUS;
	char *name __free(string) = format(spi ? "spi%d.%u" : "%d-%04x", bus->number, address);
	char *device __free(string) = format(SYSFS "/bus/%s/devices/%s", bus_words[bus->kind],
					     name);
	char *place __free(string) = format(spi ? "chip select %u of SPI bus %d" :
					    "address 0x%02x of I2C bus %d", address, bus->number);
	char *driver __free(string) = link_name("%s/driver", device);
	char alias[128];

	if (spi ? address > UINT8_MAX : !address || address > INT8_MAX)
		return fail(MISUSED, "there is no %s", place);

	read_line(alias, sizeof(alias), "%s/modalias", device);
	if (exists("%s", device) && names_find(&plan->old.uses, name) < 0 &&
	    !equal(driver, "spidev") && !equal(alias, "spi:spidev"))
		return address_taken(place, name, *driver ? driver : alias);

	names_add(&plan->added.uses, name);
	names_add(&plan->added.devices, device);
	note_once(&plan->wires, "the display is at %s", place);
	return DONE;
}

static void describe_spi(const struct overlay *overlay, int node, struct segdisp_request *request)
{
	static const struct { const char *property; uint32_t bit; } modes[] = {
		{ "spi-cpha", SPI_CPHA }, { "spi-cpol", SPI_CPOL }, { "spi-cs-high", SPI_CS_HIGH },
		{ "spi-3wire", SPI_3WIRE }, { "spi-lsb-first", SPI_LSB_FIRST },
	};
	char *controller __free(string) = link_name(SYSFS "/class/spi_master/spi%u/device",
						    request->bus);

	format_into(request->controller, sizeof(request->controller), "%s", controller);
	request->spi_hz = overlay_cell(overlay, node, "spi-max-frequency", 0);
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		if (fdt_getprop(overlay->fdt, node, modes[i].property, NULL))
			request->spi_mode |= modes[i].bit;
}

static int needs_overlays(const struct plan *plan, const char *why)
{
	return fail(FAILED, "%s %s, which needs a device tree and a kernel with CONFIG_OF_OVERLAY",
		    plan->draft.board.name, why);
}

static int place_on_bus(struct plan *plan, const struct bus *bus, int node,
			struct segdisp_request *request)
{
	const struct overlay *overlay = &plan->draft.overlay;
	const char *compatible = overlay_text(overlay, node, "compatible");
	int status;

	request->bus = bus->number;
	request->address = overlay_cell(overlay, node, "reg", 0);
	format_into(request->type, sizeof(request->type), "%s",
		    strchr(compatible, ',') ? strchr(compatible, ',') + 1 : compatible);
	status = claim_address(plan, bus, request->address);
	if (status || bus->kind == I2C_BUS) {
		request->operation = SEGDISP_ADD_I2C;
		return status;
	}
	if (!bus->node)
		return fail(FAILED, "no device tree describes SPI bus %d, so no display can be added to it",
			    bus->number);

	describe_spi(overlay, node, request);
	request->operation = SEGDISP_DISPLACE_SPIDEV;
	status = request_add(&plan->added.requests, request, NULL, NULL);
	request->operation = SEGDISP_ADD_SPI;
	return status;
}

/* A node that becomes a device: on a bus, or with none at the root. */
static int add_part(struct plan *plan, struct grafts *grafts, const struct bus *bus, int node)
{
	struct segdisp_request request = { .operation = SEGDISP_ADD_PLATFORM };
	const struct overlay *source = &plan->draft.overlay;
	const char *name = fdt_get_name(source->fdt, node, NULL);
	struct overlay own __free(overlay) = {};
	int status = DONE;

	if (!*overlay_text(source, node, "compatible"))
		return fail(FAILED, "the overlay's node %s has no compatible", name);

	format_into(request.name, sizeof(request.name), "%s", plan->added.label);
	name = unused_name(grafts, bus ? bus->node ?: "/" : "", name);
	if (bus)
		status = place_on_bus(plan, bus, node, &request);
	else
		note_once(&plan->added.devices, PLATFORM "/%s", name);
	if (status)
		return status;

	if (loader_has_overlays() && (!bus || bus->node)) {
		int body = overlay_fragment(&grafts->overlay, bus ? bus->node : "/");

		overlay_merge(&grafts->overlay, overlay_child(&grafts->overlay, body, name), source,
			      node);
		return DONE;
	}

	overlay_create(&own);
	overlay_merge(&own, overlay_child(&own, 0, name), source, node);
	if (overlay_has_mark(&own, OWN_NODE) ||
	    (bus && !bus->node && overlay_has_mark(&own, FOUND_NODE)))
		return needs_overlays(plan, "has nodes that point to others");
	return request_add(&plan->added.requests, &request, &own, &plan->found);
}

static int change_other_node(struct plan *plan, struct grafts *grafts, int fragment)
{
	const struct overlay *source = &plan->draft.overlay;
	const char *label = overlay_label(source, overlay_cell(source, fragment, "target", 0));
	const char *path = overlay_text(source, fragment, "target-path");
	char *node __free(string) = *label ? node_by_label(label) : format("%s", path);

	if (!loader_has_overlays())
		return needs_overlays(plan, "changes the computer's own nodes");
	if (!node || !*node || (plan->draft.for_pi && !is_raspberry_pi()))
		return fail(FAILED, "%s changes a node that this computer does not have: %s",
			    plan->draft.board.name, *label ? label : path);

	overlay_merge(&grafts->overlay, overlay_fragment(&grafts->overlay, node), source,
		      body_of(source, fragment));
	return DONE;
}

/* Only nodes are added to a bus. Changing its properties would tie its displays together. */
static int add_fragment(struct plan *plan, struct grafts *grafts, int fragment)
{
	struct bus bus __free(bus) = { .kind = draft_target(&plan->draft, fragment) };
	const struct overlay *source = &plan->draft.overlay;
	int node, status;

	if (bus.kind == SPIDEV)
		return DONE;
	if (bus.kind == OTHER_NODE)
		return change_other_node(plan, grafts, fragment);
	if (bus.kind == ROOT_NODE && !exists(DEVICE_TREE))
		return needs_overlays(plan, "is not on I2C");

	status = bus.kind == ROOT_NODE ? DONE : find_bus(plan, fragment, &bus);
	fdt_for_each_subnode(node, source->fdt, body_of(source, fragment))
		status = status ?:
			 add_part(plan, grafts, bus.kind == ROOT_NODE ? NULL : &bus, node);
	return status;
}

static int make_requests(struct plan *plan)
{
	struct segdisp_request request = { .operation = SEGDISP_APPLY_OVERLAY };
	struct grafts grafts __free(grafts) = {};
	int fragment, status = loader_start();

	overlay_create(&grafts.overlay);
	fdt_for_each_subnode(fragment, plan->draft.overlay.fdt, 0)
		status = status ?: add_fragment(plan, &grafts, fragment);
	if (status || fdt_first_subnode(grafts.overlay.fdt, 0) < 0)
		return status;

	format_into(request.name, sizeof(request.name), "%s", plan->added.label);
	return request_add(&plan->added.requests, &request, &grafts.overlay, &plan->found);
}

int plan_make(struct plan *plan)
{
	struct draft *draft = &plan->draft;
	int fragment, status;

	if (draft_has_target(draft, UART))
		return refuse_uart(plan);

	status = apply_parameters(plan);
	if (status)
		return status;

	plan->added.label = label_by_parameter(draft);
	overlay_settle(&draft->overlay);
	fdt_for_each_subnode(fragment, draft->overlay.fdt, 0)
		if (draft_target(draft, fragment) != OTHER_NODE)
			drop_disabled(&draft->overlay, body_of(&draft->overlay, fragment));

	status = list_displays(plan) ?: check_labels(plan) ?: resolve_references(plan);
	if (status)
		return status;
	if (draft->overlay.spoilt)
		return fail(FAILED, "%s is damaged, or has grown too large", draft->board.name);

	added_set_board(&plan->added, draft->words->board);
	for (size_t i = 0; i < draft->words->typed.count; i++)
		names_add(&plan->added.words, draft->words->typed.name[i]);
	buffer_add(&plan->added.board, draft->board.blob.data, draft->board.blob.size);
	return make_requests(plan);
}

void free_plan(struct plan *plan)
{
	free_draft(&plan->draft);
	free_added(&plan->added);
	free_added(&plan->old);
	free_gpio_lines(&plan->lines);
	free(plan->pins);
	free_names(&plan->found);
	free_names(&plan->switched_on);
	free_names(&plan->wires);
	free_names(&plan->doubts);
	free_names(&plan->notes);
}
