#include "results/members.h"

#include <math.h>

#include "io/text/units.h"

#define MEMBER(Type, record, member) (*(Type *)((char *)(record) + (member)->offset))

static JsonNode *node_of(const CgmMember *member, const void *record)
{
    JsonNode *node = json_node_new(JSON_NODE_NULL);
    if (member->type == CGM_MEMBER_TEXT && MEMBER(char *, record, member)) {
        g_autofree char *valid = g_utf8_make_valid(MEMBER(char *, record, member), -1);
        json_node_init_string(node, valid);
    } else if (member->type == CGM_MEMBER_COUNT) {
        json_node_init_int(node, MEMBER(int64_t, record, member));
    } else if (member->type == CGM_MEMBER_REAL && isfinite(MEMBER(double, record, member))) {
        json_node_init_double(node, MEMBER(double, record, member));
    } else if (member->type == CGM_MEMBER_VERDICT && MEMBER(CgmVerdict, record, member)) {
        json_node_init_boolean(node, MEMBER(CgmVerdict, record, member) == CGM_RIGHT);
    } else if (member->type == CGM_MEMBER_OBJECT && MEMBER(JsonObject *, record, member)) {
        json_node_init_object(node, MEMBER(JsonObject *, record, member));
    }
    return node;
}

void cgm_json_set_real(JsonObject *object, const char *name, double number)
{
    json_object_set_member(object, name, node_of(&(CgmMember){name, CGM_MEMBER_REAL}, &number));
}

void cgm_members_add_to_json(const CgmMember *members, const void *record, JsonObject *object)
{
    for (const CgmMember *member = members; member->name; member++)
        json_object_set_member(object, member->name, node_of(member, record));
}

JsonObject *cgm_members_to_json(const CgmMember *members, const void *record)
{
    JsonObject *object = json_object_new();
    cgm_members_add_to_json(members, record, object);
    return object;
}

void cgm_members_from_json(const CgmMember *members, void *record, JsonObject *object)
{
    for (const CgmMember *member = members; member->name; member++) {
        JsonNode *node = json_object_get_member(object, member->name);
        const bool value = node && JSON_NODE_HOLDS_VALUE(node);
        switch (member->type) {
        case CGM_MEMBER_TEXT:
            MEMBER(char *, record, member) = value ? json_node_dup_string(node) : NULL;
            break;
        case CGM_MEMBER_COUNT:
            MEMBER(int64_t, record, member) = value ? json_node_get_int(node) : 0;
            break;
        case CGM_MEMBER_REAL:
            MEMBER(double, record, member) = value ? json_node_get_double(node) : NAN;
            break;
        case CGM_MEMBER_VERDICT:
            MEMBER(CgmVerdict, record, member) = !value                        ? CGM_UNCHECKED
                                                 : json_node_get_boolean(node) ? CGM_RIGHT
                                                                               : CGM_WRONG;
            break;
        case CGM_MEMBER_OBJECT:
            MEMBER(JsonObject *, record, member) =
                node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_dup_object(node) : NULL;
            break;
        }
    }
}

void cgm_members_clear(const CgmMember *members, void *record)
{
    for (const CgmMember *member = members; member->name; member++) {
        if (member->type == CGM_MEMBER_TEXT)
            g_clear_pointer(&MEMBER(char *, record, member), g_free);
        else if (member->type == CGM_MEMBER_OBJECT)
            g_clear_pointer(&MEMBER(JsonObject *, record, member), json_object_unref);
    }
}

/* json-glib would print 50 microseconds as 5.0000000000000002e-05. */
static char *node_text(JsonNode *node)
{
    if (JSON_NODE_HOLDS_OBJECT(node))
        return cgm_json_text(json_node_get_object(node));
    if (JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_DOUBLE)
        return g_strdup(cgm_show_exact(json_node_get_double(node)).text);
    return json_to_string(node, false);
}

char *cgm_json_text(JsonObject *object)
{
    GString *text = g_string_new("{");
    g_autoptr(GList) names = json_object_get_members(object);
    for (const GList *name = names; name; name = name->next) {
        g_autoptr(JsonNode) key = json_node_init_string(json_node_alloc(), name->data);
        g_autofree char *key_text = node_text(key);
        g_autofree char *value = node_text(json_object_get_member(object, name->data));
        g_string_append_printf(text, "%s: %s%s", key_text, value, name->next ? ", " : "");
    }
    return g_string_free(g_string_append_c(text, '}'), false);
}

char *cgm_member_text(const CgmMember *member, const void *record)
{
    g_autoptr(JsonNode) node = node_of(member, record);
    if (JSON_NODE_HOLDS_NULL(node))
        return g_strdup("");
    return member->type == CGM_MEMBER_TEXT ? json_node_dup_string(node) : node_text(node);
}
